use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(sizeof(1, 2) + efun::sizoef(1));
}
