"""From a strategy for the cops to a tree with back edges and a fixed-point formula."""
