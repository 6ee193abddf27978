package bcsbm.attribute.notation;

import bcsbm.attribute.AttributeSpec.DateOrder;
import bcsbm.attribute.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * How a property writes its numbers or dates as strings, alone or in lists. A value that can be read in only one way
 * is read so, whatever the others do.
 *
 * @param unit what may stand beside a number; empty for nothing
 */
public record Notation(Scale scale, boolean decimalComma, String unit, DateOrder order) {
    /** For a property that holds no numbers. */
    public static final Notation NONE = new Notation(Scale.NUMBER, false, "", DateOrder.DMY);

    /** As {@link Numbers#list(Object)}, of a string that is split at a separator. */
    public double @Nullable [] list(Object value, String separator) {
        return Numbers.list(value, separator, this::position);
    }

    /** Where a value lies; NaN if not on the scale. */
    public double position(Object value) {
        if (!(value instanceof String text)) {
            return scale.position(value);
        }
        if (scale == Scale.NUMBER) {
            double number = decimalComma ? Double.NaN : Numbers.of(text);
            number = Double.isNaN(number) ? NumberText.parse(text, decimalComma, unit) : number;
            return 0.0 + (Double.isNaN(number) ? NumberText.parse(text, !decimalComma, unit) : number);
        }
        double time = scale.position(DateText.parse(text, order));
        return Double.isNaN(time) && order != DateOrder.YMD
                ? scale.position(DateText.parse(text, order == DateOrder.DMY ? DateOrder.MDY : DateOrder.DMY))
                : time;
    }
}
