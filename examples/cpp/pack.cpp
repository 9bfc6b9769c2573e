#include <iostream>
#include <packing.hpp>

int main() {
    packing::Options options;
    options.padding = 2; // The saw's kerf.
    std::vector<packing::Item> shelves(6, packing::Item{814, 465}.rotatable());
    packing::Packing cut = packing::pack(packing::Spec::from_name("offline"), {2440, 1220}, shelves, options);
    std::cout << "sheets: " << cut.summary.bins << (cut.optimal ? ", optimal\n" : "\n");
}
