"""The scheme as a graph, its switching state, and fault currents."""
