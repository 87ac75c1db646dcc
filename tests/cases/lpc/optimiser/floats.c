// Floats that are printed with an exponent.
#pragma strong_types, rtt_checks

void main() {
    foreach (float f : ({ 1234567.0, 1234567.5, 1.0e6, 1.5e20, 1.0e-7 }))
        printf("%O\n", f);
}
