use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(break; continue;);
}
