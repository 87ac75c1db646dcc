use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(<arr> "a = [1]; a#0");
}
