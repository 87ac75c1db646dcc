type Matrix = Vec<Vec<f64>>;

fn filled(n: usize, seed: usize) -> Matrix {
    (0..n).map(|i| (0..n).map(|j| ((i * seed + j) % 17) as f64 / 4.0).collect()).collect()
}

fn multiply(a: &Matrix, b: &Matrix) -> Matrix {
    let product_row = |factors: &Vec<f64>| {
        let mut row = vec![0.0; a.len()];
        for (factor, other) in factors.iter().zip(b) {
            for (sum, item) in row.iter_mut().zip(other) {
                *sum += factor * item;
            }
        }
        row
    };
    a.iter().map(product_row).collect()
}

pub fn run() -> i64 {
    let mut trace = 0.0;
    for round in 1..=6 {
        let product = multiply(&filled(300, round), &filled(300, round + 2));
        trace += product.iter().enumerate().map(|(i, row)| row[i]).sum::<f64>();
    }
    trace as i64
}
