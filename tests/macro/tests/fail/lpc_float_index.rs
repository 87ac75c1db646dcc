use lpc_runtime::lpc;

fn main() {
    let a = vec![1_i64, 2];
    let i = 1.5_f64;
    let _ = lpc!(a[i]);
}
