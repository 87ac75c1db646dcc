use lpc_runtime::include_lpc;

include_lpc!(scripts);

fn main() {}
