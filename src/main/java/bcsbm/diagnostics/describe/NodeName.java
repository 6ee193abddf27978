package bcsbm.diagnostics.describe;

/**
 * What a node is called, and the property that says so.
 *
 * @param proper whether that is meant as a name, and is not merely an identifier
 */
public record NodeName(String property, String value, boolean proper) {

    /** {@code ZANTAC}, or {@code account=35} where the value says nothing alone. */
    public String text() {
        return proper && value.codePoints().anyMatch(Character::isLetter) ? value : property + "=" + value;
    }
}
