//! What both lowerings share: names, comments and the building of `syn` trees.
