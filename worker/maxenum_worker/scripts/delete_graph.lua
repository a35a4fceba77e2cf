#!lua flags=no-cluster,allow-oom
-- Deletes a graph that no job needs.

if not has_graph(args.owner, args.graph) then return refuse('no_graph', {graph = args.graph}) end
local users = graph_jobs_key(args.owner, args.graph)
if call('EXISTS', users) == 1 then
  return refuse('in_use', {count = call('SCARD', users), example = call('SRANDMEMBER', users)})
end
remove_graph(args.owner, args.graph)
return answer()
