-- The results store. It has a folder for each job and one for large graphs, and Redis holds an
-- index of each. An object that no index names, and that nobody may still commit, is garbage.
--
-- STORE holds the `id` under which this service writes there, its `location`, the time until which
-- an API vouches for it (`vouched_us`), and any `trouble`: 'disk' or 'away'.

local GRAPHS_FOLDER = 'graphs'

local function store_field(field) return call('HGET', STORE, field) or nil end

local function describe_store()
  return store_field('id') and {
    id = store_field('id'), location = store_field('location'), trouble = store_field('trouble'),
    vouched = tonumber(store_field('vouched_us') or 0) > now_us,
    empty = call('HEXISTS', TOTALS, 'kept_bytes') == 0,
  }
end

local function index_key(folder)
  return folder == GRAPHS_FOLDER and LARGE_GRAPHS or job_key(folder, 'segments')
end

local function tidy_soon(folder) call('ZADD', UNTIDY, 'LT', digits(now_us), folder) end

-- An API's object counts only while its name is reserved: afterwards it may have been swept.
local function is_reserved(folder, name) return call('ZSCORE', WRITING, folder .. '/' .. name) end
local function end_reservation(folder, name) call('ZREM', WRITING, folder .. '/' .. name) end
