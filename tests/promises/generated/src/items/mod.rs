pub mod oil_lamp;
