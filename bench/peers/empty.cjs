// The cost of starting Node.
