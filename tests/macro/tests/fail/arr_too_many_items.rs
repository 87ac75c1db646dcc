use lpc_runtime::lpc;

fn main() {
    let x = 1_i64;
    let _ = lpc!(<arr> 2 [x, 2, 3]);
}
