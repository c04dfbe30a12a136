"""Words the error for each of the grammar's recovery rules."""
