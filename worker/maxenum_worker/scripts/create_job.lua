#!lua flags=no-cluster
-- Writes a job, the graphs that came with it and its first tickets, or nothing at all.
-- ARGV[2..] holds the summary and data of each graph in `args.packed`.

local owner = args.owner

local earlier = args.idempotency and call('HGET', idempotency_key(owner), args.idempotency)
local repeated = load_job(earlier or args.job, owner)
if repeated then
  if text_of(repeated, 'fingerprint') ~= args.fingerprint then
    return refuse('key_reused', {earlier = repeated.id})
  end
  return answer(describe_job(repeated))
end

local record_bytes = RECORD_BYTES + #args.request + 2 * #args.start
local bytes, arriving = record_bytes, {}
for i, id in ipairs(args.packed) do
  if not has_graph(owner, id) and not arriving[id] then
    arriving[id] = 2 * i
    bytes = bytes + graph_bytes(ARGV[2 * i], ARGV[2 * i + 1])
  end
end
local graphs = {args.graph, args.other}
for _, id in ipairs(graphs) do
  if not arriving[id] and not has_graph(owner, id) then return refuse('no_graph', {graph = id}) end
end
if usage(owner, 'jobs') >= args.max_jobs then return refuse('jobs', {most = args.max_jobs}) end
local refusal = refuse_over_quota(owner, bytes, args.quota_bytes)
if refusal then return refusal end

for id, at in pairs(arriving) do add_graph(owner, id, ARGV[at], ARGV[at + 1]) end
for _, id in ipairs(graphs) do call('SADD', graph_jobs_key(owner, id), args.job) end

local first = args.emitted + args.skip
local job = {
  id = args.job, saved = {}, owner = owner, graph = args.graph, other = args.other,
  state = 'queued', workers = args.workers, count_only = args.count_only and '1' or nil,
  window_bytes = args.window_bytes, quota_bytes = args.quota_bytes, record_bytes = record_bytes,
  created_us = tonumber(next_serial()), emitted = args.emitted, first = first, reserved = 0,
  search_us = 0, estimate_us = 0, pass = args.pass, size = args.size, ranges = 0,
  written_bytes = 0, dropped_bytes = 0,
  held_from = first, released = first, shown = first, streamed = first, farthest = first,
}
notice_restart(job)
set_limits(job, args.limit, args.time_limit_s)
call('HSET', key(job, 'record'), 'request', args.request, 'start', args.start,
  'head', args.head, 'origin', args.origin, 'fingerprint', args.fingerprint)
for size, count in pairs(args.sizes) do tally(key(job, 'sizes'), size, count) end
for _, cursor in ipairs(args.cursors) do add_range(job, cursor) end
if args.idempotency then
  call('HSET', idempotency_key(owner), args.idempotency, job.id)
  call('HSET', key(job, 'record'), 'idempotency', args.idempotency)
end
call('ZADD', listing_key(owner, 'jobs'), digits(job.created_us), job.id)
charge(owner, record_bytes)
settle(job, NEW)
return answer(describe_job(job))
