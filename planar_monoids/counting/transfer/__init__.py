"""The transfer matrix. docs/transfer-matrix.md gives the method and its proof."""
