module libpacking/packing

go 1.24
