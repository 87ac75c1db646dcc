use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(<arr> [1, "two"]);
}
