Definition fine := 1.
Check missing.
Check fine.
