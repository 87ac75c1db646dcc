pub mod move_;
pub mod prices;
