package bcsbm.inference.mdl;

/**
 * How a description is counted.
 *
 * @param labelPrice what each nat of stating the partition costs: above 1, a split must do more than break even
 * @param margin the nats that each further community must save
 * @param onlyInward whether a link either stays in its community or goes anywhere, so that neighbouring parts of a
 *     community gain nothing by being told apart
 */
public record Criterion(double labelPrice, double margin, boolean onlyInward) {
    /** Its margin gives a near tie to the smaller count. */
    public static final Criterion PLAIN = new Criterion(1, 1, false);

    public Criterion inward() {
        return new Criterion(labelPrice, margin, true);
    }
}
