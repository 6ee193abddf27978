package bcsbm.compute;

/** Hears of a job's progress, and can stop it. Any of the job's threads may call it. */
public interface Monitor {
    /** Ignores progress and never cancels. */
    Monitor NONE = new Monitor() {
        @Override
        public void phase(String name) {}

        @Override
        public void progress(double fraction) {}

        @Override
        public void checkCancelled() {}
    };

    /** A phase begins, and the one before it ends. The name is ours, never a user's text. */
    void phase(String name);

    /** How much of the current phase is done, from 0 to 1. */
    void progress(double fraction);

    /** A line for the server's log. The text is ours, never a user's. */
    default void log(String text) {}

    /** Throws an unchecked exception if the job is to stop. It is called thousands of times a second. */
    void checkCancelled();
}
