//! What the fuzz targets share.

pub mod efun;
pub mod script;
