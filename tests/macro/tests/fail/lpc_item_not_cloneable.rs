use lpc_runtime::lpc;

struct Ticket;

fn main() {
    let a = [Ticket];
    let _ = lpc!(a[0]);
}
