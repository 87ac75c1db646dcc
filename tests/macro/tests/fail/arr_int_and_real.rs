use lpc_runtime::lpc;

fn main() {
    let (n, x) = (1_i64, 0.5_f64);
    let _ = lpc!(<arr> n + x);
}
