"""What a search asks for, as the queries write it and the engines read it."""
