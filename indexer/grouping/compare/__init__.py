"""Takes titles and names apart, and says where two records agree or contradict each other."""
