"""Problems as people type and paste them."""
