// Problems of many shapes, each with samples, a strict validator, a right solution and a wrong one.
//
//   gallery                       the names
//   gallery NAME right|wrong      solves the input
//   gallery NAME valid            solves it too, but exits with 1 if it is invalid
//   gallery NAME sample K         prints a sample, or nothing past the last
//   gallery NAME large SEED       prints a large input
#include "kit.h"

#include "commands.h"
#include "graphs.h"
#include "lists.h"
#include "texts.h"

int main(int argc, char **argv) {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    if (argc == 1) {
        for (auto &problem : problems) cout << problem.first << '\n';
        return 0;
    }
    const Problem &problem = problems.at(argv[1]);
    string mode = argv[2];
    if (mode == "sample") {
        size_t index = stoi(argv[3]);
        if (index < problem.samples.size()) cout << problem.samples[index];
    } else if (mode == "large") {
        rng.seed(stoi(argv[3]));
        problem.large();
    } else {
        is_strict = mode == "valid";
        problem.solve(mode == "wrong");
        require(cin.peek() == EOF);
    }
}
