// A C++ host: handles in smart pointers, errors as exceptions, and a roadmap with one-way edges.
#include <mapf/mapf.h>

#include <array>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

namespace
{

template <typename Handle> using owned = std::unique_ptr<Handle, void (*)(Handle *)>;

// Calls a function that takes a mapf_error last, and throws its message.
template <typename Function, typename... Arguments>
void call(Function function, Arguments... arguments)
{
    mapf_error error;
    if (function(arguments..., &error) != MAPF_OK) {
        throw std::runtime_error(error.message);
    }
}

// The same for a function that makes a handle.
template <typename Handle, typename Function, typename... Arguments>
owned<Handle> make(void (*free_handle)(Handle *), Function function, Arguments... arguments)
{
    Handle *handle = nullptr;
    call(function, arguments..., &handle);
    return {handle, free_handle};
}

enum place : mapf_vertex { dock, north, shelf, south, charger };
constexpr std::array<const char *, 5> names = {{"dock", "north", "shelf", "south", "charger"}};

// A one-way loop, with a charger beside it. The instance keeps its graph alive.
owned<mapf_instance> make_instance()
{
    const std::vector<mapf_edge> edges = {{dock, north}, {north, shelf},   {shelf, south},
                                          {south, dock}, {north, charger}, {charger, north}};
    auto graph = make(mapf_graph_free, mapf_graph_create, names.size(), nullptr, edges.data(),
                      edges.size(), nullptr);
    auto instance = make(mapf_instance_free, mapf_instance_create, graph.get());
    call(mapf_instance_add_agent, instance.get(), dock, shelf);
    call(mapf_instance_add_agent, instance.get(), shelf, charger);
    call(mapf_instance_add_agent, instance.get(), charger, dock);
    return instance;
}

// A callback must not throw: an exception cannot pass through the C library.
void record_progress(void *user, const mapf_progress *progress) noexcept
{
    *static_cast<mapf_progress *>(user) = *progress;
}

void print_paths(const mapf_plan *plan)
{
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
        std::cout << "robot " << agent << ':';
        for (size_t step = 0; step < length; step++) {
            std::cout << ' ' << names.at(path[step]);
        }
        std::cout << '\n';
    }
}

} // namespace

int main()
{
    try {
        auto instance = make_instance();
        auto config = make(mapf_config_free, mapf_config_create, nullptr);
        mapf_progress latest{};
        call(mapf_config_set, config.get(), MAPF_OPTION_TIME_LIMIT, 5.0);
        call(mapf_config_set_progress_callback, config.get(), record_progress, &latest);

        auto result = make(mapf_result_free, mapf_solve, instance.get(), config.get());
        mapf_outcome outcome = mapf_result_outcome(result.get());
        std::cout << mapf_outcome_name(outcome) << ": cost " << latest.cost << ", lower bound "
                  << latest.lower_bound << '\n';
        print_paths(mapf_result_plan(result.get()));
        return outcome == MAPF_OUTCOME_SOLVED ? 0 : 1;
    } catch (const std::exception &failure) {
        std::cerr << failure.what() << '\n';
        return 1;
    }
}
