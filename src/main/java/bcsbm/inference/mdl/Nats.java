package bcsbm.inference.mdl;

/** A number for each of the three parts of a description: their lengths, or what a nat of each is worth. */
record Nats(double links, double attributes, double partition) {}
