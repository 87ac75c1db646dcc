use lpc_runtime::lpc;

fn main() {
    let n = 1_i64;
    let _ = lpc!(<arr> [x => x + n]);
}
