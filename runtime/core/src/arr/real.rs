//! The functions of reals that Rust has only in its standard library.

macro_rules! functions {
    ($($name:ident($($other:ident)?) $double:ident $single:ident,)*) => {
        /// Where `std` is linked too, its own methods come first, as inherent ones do.
        pub trait Real: Copy {
            $(fn $name(self $(, $other: Self)?) -> Self;)*
        }

        impl Real for f64 {$(
            #[inline]
            fn $name(self $(, $other: Self)?) -> Self {
                libm::$double(self $(, $other)?)
            }
        )*}

        impl Real for f32 {$(
            #[inline]
            fn $name(self $(, $other: Self)?) -> Self {
                libm::$single(self $(, $other)?)
            }
        )*}
    };
}

functions! {
    sqrt() sqrt sqrtf,
    powf(exponent) pow powf,
    exp() exp expf,
    ln() log logf,
    sin() sin sinf,
    cos() cos cosf,
    floor() floor floorf,
    ceil() ceil ceilf,
    round() round roundf,
}
