package bcsbm.compute;

/** Picks the kernels, once. The SIMD class is loaded by name, since it links only with the Vector API present. */
record KernelChoice(Kernels kernels, String reason) {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    static final KernelChoice CHOSEN = choose();

    private static KernelChoice choose() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
            return scalar("the JVM was started without --add-modules " + VECTOR_MODULE);
        }
        if (!Boolean.parseBoolean(System.getProperty("bcsbm.simd", "true"))) {
            return scalar("the system property bcsbm.simd is not true");
        }
        return simd();
    }

    /** The SIMD kernels, if the processor has wide enough vectors. */
    static KernelChoice simd() {
        try {
            Kernels simd = Class.forName("bcsbm.compute.simd.SimdKernels")
                    .asSubclass(Kernels.class)
                    .getConstructor()
                    .newInstance();
            return new KernelChoice(simd, "Using SIMD kernels (" + simd + ").");
        } catch (ReflectiveOperationException | LinkageError e) {
            return scalar("the SIMD kernels cannot run here: " + (e.getCause() == null ? e : e.getCause()));
        }
    }

    private static KernelChoice scalar(String why) {
        return new KernelChoice(new ScalarKernels(), "Using scalar kernels, because " + why + ".");
    }
}
