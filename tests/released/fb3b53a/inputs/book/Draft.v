Check left_out.
