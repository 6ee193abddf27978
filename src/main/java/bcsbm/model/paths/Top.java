package bcsbm.model.paths;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** Keeps the first few, by some order, of all that it is offered. */
public final class Top<T> {
    private final int limit;
    private final Comparator<T> order;
    private final PriorityQueue<T> lastFirst;

    public Top(int limit, Comparator<T> order) {
        this.limit = limit;
        this.order = order;
        this.lastFirst = new PriorityQueue<>(order.reversed());
    }

    /** So many with the same limit and order. */
    public static <T> List<Top<T>> several(int count, int limit, Comparator<T> order) {
        return Stream.generate(() -> new Top<>(limit, order)).limit(count).toList();
    }

    public void offer(T item) {
        if (lastFirst.size() < limit) {
            lastFirst.add(item);
        } else if (limit > 0 && order.compare(item, lastFirst.element()) < 0) {
            lastFirst.remove();
            lastFirst.add(item);
        }
    }

    public List<T> toList() {
        return lastFirst.stream().sorted(order).toList();
    }
}
