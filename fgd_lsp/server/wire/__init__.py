"""Between the client's bytes and our values: streams, URIs, positions and capabilities."""
