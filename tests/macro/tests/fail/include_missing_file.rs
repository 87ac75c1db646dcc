use lpc_runtime::include_lpc;

include_lpc!("scripts/nowhere.c");

fn main() {}
