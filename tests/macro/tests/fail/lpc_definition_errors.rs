use lpc_runtime::lpc;

lpc! {
    int total(int *items) {
        return itmes[0];
    }

    int *more(int *items) {
        return items + 5;
    }
}

fn main() {}
