package bcsbm.model;

import bcsbm.graph.SparseVector;
import java.util.function.IntToDoubleFunction;

/** Places one node in a fitted model. Its votes are weighted log-likelihoods in a community, up to a constant. */
public interface Placer {
    /** The runner-up in a model of one community. */
    int NONE = -1;

    /** The node's membership. Without evidence it is the communities' shares of the nodes of its kind. */
    SparseVector place(Evidence evidence);

    /** The community that comes after that of the largest membership, or {@link #NONE}. */
    int runnerUp(Evidence evidence, SparseVector membership);

    /** The vote while only the kind of the node is known. */
    IntToDoubleFunction sizeVote(int kind);

    IntToDoubleFunction vote(AttributeStats attribute);

    IntToDoubleFunction vote(Evidence.Link link);
}
