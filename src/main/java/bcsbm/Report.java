package bcsbm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a call tells its user: warnings where they might act, and notes for the record. Any thread may add to it. */
public final class Report {
    /** A warning names no more findings than this. The others become notes. */
    private static final int MOST_FINDINGS = 12;

    private final List<Warning> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** What several properties can have in common. */
    public enum Cause {
        /** It had to be guessed whether or how to read them. */
        GUESSED,
        PLACEHOLDERS,
        UNREADABLE
    }

    private record Warning(@Nullable Cause cause, String finding, String cure) {}

    public synchronized void warn(String warning) {
        warnings.add(new Warning(null, warning, ""));
    }

    /** The findings of one cause make one warning, which ends with the first of their cures that is not empty. */
    public synchronized void warn(Cause cause, String finding, String cure) {
        warnings.add(new Warning(cause, finding, cure));
    }

    public synchronized void note(String note) {
        notes.add(note);
    }

    /** Takes over what a trial has found. */
    public synchronized void addAll(Report trial) {
        warnings.addAll(trial.warnings);
        notes.addAll(trial.notes);
    }

    public synchronized List<String> warnings() {
        return warnings.stream()
                .<Object>map(warning -> warning.cause == null ? warning.finding : warning.cause)
                .distinct()
                .map(each -> each instanceof Cause cause ? joined(cause) : each.toString())
                .toList();
    }

    public synchronized List<String> notes() {
        return Stream.concat(notes.stream(), Stream.of(Cause.values()).flatMap(cause -> findings(cause)
                        .skip(MOST_FINDINGS)))
                .toList();
    }

    private String joined(Cause cause) {
        long more = findings(cause).count() - MOST_FINDINGS;
        return Stream.of(
                        findings(cause).limit(MOST_FINDINGS),
                        more > 0
                                ? Stream.of("The summary's notes have " + more + " more of these.")
                                : Stream.<String>empty(),
                        ofCause(cause)
                                .map(Warning::cure)
                                .filter(cure -> !cure.isEmpty())
                                .limit(1))
                .flatMap(sentences -> sentences)
                .collect(Collectors.joining(" "));
    }

    private Stream<String> findings(Cause cause) {
        return ofCause(cause).map(Warning::finding);
    }

    private Stream<Warning> ofCause(Cause cause) {
        return warnings.stream().filter(warning -> warning.cause == cause);
    }
}
