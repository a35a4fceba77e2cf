-- Stored graphs. One that was uploaded is `kept`; one that came with a job goes with its last job.

local RECORD_BYTES = 1024  -- Charged for the keys around each graph and job.

local function has_graph(owner, id) return call('EXISTS', graph_key(owner, id)) == 1 end

-- A graph arrives with its `id`, `summary` and `size`. Its data is in ARGV at `place`, in the hash
-- `staged`, or in the results store as `object`.
local function bytes_in_redis(graph)
  return RECORD_BYTES + #graph.summary + (graph.object and 0 or graph.size)
end

local function bytes_in_store(graph) return graph.object and graph.size or 0 end

local function has_data(graph)
  if graph.object then return is_reserved(GRAPHS_FOLDER, graph.object) end
  return graph.place or (graph.staged and call('EXISTS', graph.staged) == 1)
end

local function add_graph(owner, graph)
  local record, serial = graph_key(owner, graph.id), next_serial()
  if graph.object then
    end_reservation(GRAPHS_FOLDER, graph.object)
    call('ZADD', LARGE_GRAPHS, 0, graph.object)
    call('HSET', record, 'object', graph.object, 'object_bytes', digits(graph.size))
  elseif graph.staged then
    call('RENAME', graph.staged, record)
    call('PERSIST', record)
  else
    call('HSET', record, 'data', ARGV[graph.place])
  end
  call('HSET', record,
    'summary', graph.summary, 'bytes', digits(bytes_in_redis(graph)), 'created_us', serial)
  call('ZADD', listing_key(owner, 'graphs'), serial, graph.id)
  mark_layout()
  charge(owner, 'bytes', bytes_in_redis(graph))
  charge(owner, 'kept_bytes', bytes_in_store(graph))
end

local function describe_graph(owner, id)
  local values = call('HMGET', graph_key(owner, id),
    'summary', 'bytes', 'created_us', 'object', 'object_bytes')
  return values[1] and {
    id = id, summary = values[1], bytes = values[2], created_us = values[3],
    object = values[4] or nil, object_bytes = values[5] or '0',
  }
end

local function remove_graph(owner, id)
  local graph = describe_graph(owner, id)
  if not graph then return end
  charge(owner, 'bytes', -graph.bytes)
  if graph.object then
    charge(owner, 'kept_bytes', -graph.object_bytes)
    call('ZREM', LARGE_GRAPHS, graph.object)
    tidy_soon(GRAPHS_FOLDER)
  end
  call('UNLINK', graph_key(owner, id))
  call('ZREM', listing_key(owner, 'graphs'), id)
end

-- The same graph, sent again, stands in for an object that may have been lost.
local function renew_object(owner, graph)
  local stored = describe_graph(owner, graph.id)
  if not (graph.object and stored.object and has_data(graph)) then return end
  end_reservation(GRAPHS_FOLDER, graph.object)
  call('ZREM', LARGE_GRAPHS, stored.object)
  call('ZADD', LARGE_GRAPHS, 0, graph.object)
  call('HSET', graph_key(owner, graph.id), 'object', graph.object)
end

local function take_graph(owner, graph)
  if has_graph(owner, graph.id) then renew_object(owner, graph) else add_graph(owner, graph) end
end

local function let_go_of_graph(owner, id, job_id)
  local users = graph_jobs_key(owner, id)
  if call('SREM', users, job_id) == 1 and call('EXISTS', users) == 0
      and call('HGET', graph_key(owner, id), 'kept') ~= '1' then
    remove_graph(owner, id)
  end
end

local function refuse_over_quota(owner, room, bytes, quota)
  local used = usage(owner, room)
  if bytes > 0 and used + bytes > quota then
    return refuse('quota', {used = digits(used), needed = digits(bytes), quota = digits(quota)})
  end
end

-- Whether the owner lacks room for these arriving graphs, and for `bytes` more in Redis.
local function refuse_graphs(owner, graphs, bytes)
  local kept_bytes = 0
  for _, graph in ipairs(graphs) do
    if not has_graph(owner, graph.id) then
      if not has_data(graph) then return refuse('overdue') end
      bytes, kept_bytes = bytes + bytes_in_redis(graph), kept_bytes + bytes_in_store(graph)
    end
  end
  return refuse_over_quota(owner, 'bytes', bytes, args.quota_bytes)
    or refuse_over_quota(owner, 'kept_bytes', kept_bytes, args.kept_quota_bytes)
end
