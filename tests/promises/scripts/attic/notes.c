This is no program, and the settings leave it out.
