use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(int *a; a[0..1] += ({ 1 }));
}
