"""From a file to graphs: decoding, detection, and one module per format."""
