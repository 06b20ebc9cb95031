Definition given := 7.
