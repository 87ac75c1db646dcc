use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(int n = 1 +; n[2..3 4]);
}
