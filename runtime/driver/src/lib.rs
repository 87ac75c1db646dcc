//! Runs a transpiled LPC mudlib as a game.
