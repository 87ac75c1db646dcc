pub mod simul;
pub mod thing;
