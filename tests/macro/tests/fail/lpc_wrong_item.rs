use lpc_runtime::lpc;

struct Ticket;

fn main() {
    let mut a = [Ticket];
    let _ = lpc!(a[0] = 1);
}
