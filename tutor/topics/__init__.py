"""Pages about one basis: bases, duality, sensitivity, what-if and the barrier method."""
