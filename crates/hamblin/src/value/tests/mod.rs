mod comparing;
mod models;
